external copy : 'a -> 'a = "effect"
external id : 'a -> int = "effect"
external new_method : string -> int = "effect"
external public_method_label : string -> int = "effect"
