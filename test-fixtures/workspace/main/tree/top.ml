let top xs = (Array.length xs, Bytes.length Bytes.empty, Buffer.create 1)
