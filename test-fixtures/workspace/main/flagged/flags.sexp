(-open Prelude)
