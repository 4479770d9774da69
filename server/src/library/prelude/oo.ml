external copy : 'a -> 'a = "effect"
external id : 'a -> int = "effect"
external new_method : string -> CamlinternalOO.tag = "effect"
external public_method_label : string -> CamlinternalOO.tag = "effect"
