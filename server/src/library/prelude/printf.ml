external printf : ('a, out_channel, unit) format -> 'a = "native"
external eprintf : ('a, out_channel, unit) format -> 'a = "native"
external fprintf : out_channel -> ('a, out_channel, unit) format -> 'a = "native"
external sprintf : ('a, unit, string) format -> 'a = "native"
external bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a = "native"

let kfprintf k (channel : out_channel) (format : ('a, out_channel, unit, 'd) format4) =
  Atmost_format.collect (fun print -> print channel channel; k channel) format

let kbprintf k (buffer : Buffer.t) (format : ('a, Buffer.t, unit, 'd) format4) =
  Atmost_format.collect (fun print -> print buffer buffer; k buffer) format

let ksprintf k (format : ('a, unit, string, 'd) format4) =
  Atmost_format.collect (fun print -> let buffer = Buffer.create 0 in print () buffer; k (Buffer.contents buffer)) format

let kprintf k format = ksprintf k format
let ikfprintf k (channel : 'b) (format : ('a, 'b, 'c, 'd) format4) = Atmost_format.collect (fun _ -> k channel) format
let ifprintf channel format = ikfprintf ignore channel format
let ikbprintf k (buffer : Buffer.t) (format : ('a, Buffer.t, unit, 'd) format4) = ikfprintf k buffer format
let ibprintf buffer format = ikbprintf ignore buffer format
