let create _ = Array.length [||]
