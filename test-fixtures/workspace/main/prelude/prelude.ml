module List = struct
  include List

  let length _ = "prelude"
end

module Own = struct
  let name = "prelude"
end

let min _ _ = "prelude"
