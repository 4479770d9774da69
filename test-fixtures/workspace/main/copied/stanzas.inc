(copy_files# ../common/{stack,missing}.ml)
(library (name copied))
