let installed = (Kit.Tools.count [], Digest.string "", Ground.List.length [], List.length [])
let vendored = (Other.head (), Queue.peek ())
