type float16_elt = Float16_elt
type float32_elt = Float32_elt
type float64_elt = Float64_elt
type int8_signed_elt = Int8_signed_elt
type int8_unsigned_elt = Int8_unsigned_elt
type int16_signed_elt = Int16_signed_elt
type int16_unsigned_elt = Int16_unsigned_elt
type int32_elt = Int32_elt
type int64_elt = Int64_elt
type int_elt = Int_elt
type nativeint_elt = Nativeint_elt
type complex32_elt = Complex32_elt
type complex64_elt = Complex64_elt
type ('a, 'b) kind =
  | Float32 : (float, float32_elt) kind
  | Float64 : (float, float64_elt) kind
  | Int8_signed : (int, int8_signed_elt) kind
  | Int8_unsigned : (int, int8_unsigned_elt) kind
  | Int16_signed : (int, int16_signed_elt) kind
  | Int16_unsigned : (int, int16_unsigned_elt) kind
  | Int32 : (int32, int32_elt) kind
  | Int64 : (int64, int64_elt) kind
  | Int : (int, int_elt) kind
  | Nativeint : (nativeint, nativeint_elt) kind
  | Complex32 : (Complex.t, complex32_elt) kind
  | Complex64 : (Complex.t, complex64_elt) kind
  | Char : (char, int8_unsigned_elt) kind
  | Float16 : (float, float16_elt) kind
type c_layout = C_layout_typ
type fortran_layout = Fortran_layout_typ
type 'a layout = C_layout : c_layout layout | Fortran_layout : fortran_layout layout

external float16 : (float, float16_elt) kind = "effect"
external float32 : (float, float32_elt) kind = "effect"
external float64 : (float, float64_elt) kind = "effect"
external complex32 : (Complex.t, complex32_elt) kind = "effect"
external complex64 : (Complex.t, complex64_elt) kind = "effect"
external int8_signed : (int, int8_signed_elt) kind = "effect"
external int8_unsigned : (int, int8_unsigned_elt) kind = "effect"
external int16_signed : (int, int16_signed_elt) kind = "effect"
external int16_unsigned : (int, int16_unsigned_elt) kind = "effect"
external int : (int, int_elt) kind = "effect"
external int32 : (int32, int32_elt) kind = "effect"
external int64 : (int64, int64_elt) kind = "effect"
external nativeint : (nativeint, nativeint_elt) kind = "effect"
external char : (char, int8_unsigned_elt) kind = "effect"
external kind_size_in_bytes : ('a, 'b) kind -> int = "effect"
external c_layout : c_layout layout = "effect"
external fortran_layout : fortran_layout layout = "effect"

(* Copying and filling are free, as they are for text. *)

open struct
  external any_index : int -> int = "effect"
  external any_element : 'a array -> 'a = "effect Invalid_argument"
end

module Genarray = struct
  type ('a, 'b, 'c) t

  external create : ('a, 'b) kind -> 'c layout -> int array -> ('a, 'b, 'c) t = "effect Invalid_argument"
  external num_dims : ('a, 'b, 'c) t -> int = "effect Invalid_argument"
  external dims : ('a, 'b, 'c) t -> int array = "effect Invalid_argument"
  external nth_dim : ('a, 'b, 'c) t -> int -> int = "effect Invalid_argument"
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "effect Invalid_argument"
  external layout : ('a, 'b, 'c) t -> 'c layout = "effect Invalid_argument"
  external change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t = "effect Invalid_argument"
  external size_in_bytes : ('a, 'b, 'c) t -> int = "effect Invalid_argument"
  external get : ('a, 'b, 'c) t -> int array -> 'a = "effect Invalid_argument"
  external set : ('a, 'b, 'c) t -> int array -> 'a -> unit = "effect Invalid_argument"
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "effect Invalid_argument"
  external sub_right :
    ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t = "effect Invalid_argument"
  external slice_left : ('a, 'b, c_layout) t -> int array -> ('a, 'b, c_layout) t = "effect Invalid_argument"
  external slice_right :
    ('a, 'b, fortran_layout) t -> int array -> ('a, 'b, fortran_layout) t = "effect Invalid_argument"
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "effect Invalid_argument"
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "effect Invalid_argument"

  let init kind layout dimensions f =
    let made = create kind layout dimensions in
    for _ = 1 to size_in_bytes made do let index = dims made in set made index (f index) done;
    made
end

module Array0 = struct
  type ('a, 'b, 'c) t

  external create : ('a, 'b) kind -> 'c layout -> ('a, 'b, 'c) t = "effect"
  external init : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t = "effect"
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "effect"
  external layout : ('a, 'b, 'c) t -> 'c layout = "effect"
  external change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t = "effect"
  external size_in_bytes : ('a, 'b, 'c) t -> int = "effect"
  external get : ('a, 'b, 'c) t -> 'a = "effect"
  external set : ('a, 'b, 'c) t -> 'a -> unit = "effect"
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "effect"
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "effect"
  external of_value : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t = "effect"
end

module Array1 = struct
  (* The array has one slot for each element, so that loops over them have a size to go by. *)
  type ('a, 'b, 'c) t = { dimension_slots : unit array; stored_bigarray : ('a, 'b, 'c) Genarray.t }

  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "effect"
  external layout : ('a, 'b, 'c) t -> 'c layout = "effect"
  external size_in_bytes : ('a, 'b, 'c) t -> int = "effect"
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "effect"
  external unsafe_get : ('a, 'b, 'c) t -> int -> 'a = "effect"
  external unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit = "effect"
  external get : ('a, 'b, 'c) t -> int -> 'a = "effect Invalid_argument"
  external set : ('a, 'b, 'c) t -> int -> 'a -> unit = "effect Invalid_argument"
  external slice : ('a, 'b, 'c) t -> int -> ('a, 'b, 'c) Array0.t = "effect Invalid_argument"
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "effect Invalid_argument"

  let dim a = Array.length a.dimension_slots
  let create kind layout n =
    { dimension_slots = Array.make n (); stored_bigarray = Genarray.create kind layout [| n |] }
  let change_layout a layout =
    { dimension_slots = a.dimension_slots; stored_bigarray = Genarray.change_layout a.stored_bigarray layout }
  let sub a start n =
    { dimension_slots = Array.make n ();
      stored_bigarray = Genarray.change_layout a.stored_bigarray (Genarray.layout a.stored_bigarray) }

  let init kind layout n f =
    let made = create kind layout n in
    for i = 0 to n - 1 do set made i (f (min (i + 1) (max i (any_index i)))) done;
    made

  let of_array kind layout xs = init kind layout (Array.length xs) (fun _ -> any_element xs)
end

module Array2 = struct
  type ('a, 'b, 'c) t

  external dim1 : ('a, 'b, 'c) t -> int = "effect"
  external dim2 : ('a, 'b, 'c) t -> int = "effect"
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "effect"
  external layout : ('a, 'b, 'c) t -> 'c layout = "effect"
  external change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t = "effect"
  external size_in_bytes : ('a, 'b, 'c) t -> int = "effect"
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "effect"
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a = "effect"
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "effect"
  external create : ('a, 'b) kind -> 'c layout -> int -> int -> ('a, 'b, 'c) t = "effect Invalid_argument"
  external get : ('a, 'b, 'c) t -> int -> int -> 'a = "effect Invalid_argument"
  external set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "effect Invalid_argument"
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "effect Invalid_argument"
  external sub_right :
    ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t = "effect Invalid_argument"
  external slice_left : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array1.t = "effect Invalid_argument"
  external slice_right :
    ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array1.t = "effect Invalid_argument"
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "effect Invalid_argument"

  let init kind layout rows columns f =
    let made = create kind layout rows columns in
    for i = 1 to rows do for j = 1 to columns do set made i j (f (any_index i) (any_index j)) done done;
    made

  let of_array kind layout rows =
    init kind layout (Array.length rows) (Array.length (any_element rows)) (fun _ _ -> any_element (any_element rows))
end

module Array3 = struct
  type ('a, 'b, 'c) t

  external dim1 : ('a, 'b, 'c) t -> int = "effect"
  external dim2 : ('a, 'b, 'c) t -> int = "effect"
  external dim3 : ('a, 'b, 'c) t -> int = "effect"
  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "effect"
  external layout : ('a, 'b, 'c) t -> 'c layout = "effect"
  external change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t = "effect"
  external size_in_bytes : ('a, 'b, 'c) t -> int = "effect"
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "effect"
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "effect"
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "effect"
  external create : ('a, 'b) kind -> 'c layout -> int -> int -> int -> ('a, 'b, 'c) t = "effect Invalid_argument"
  external get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "effect Invalid_argument"
  external set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "effect Invalid_argument"
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "effect Invalid_argument"
  external sub_right :
    ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t = "effect Invalid_argument"
  external slice_left_1 : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) Array1.t = "effect Invalid_argument"
  external slice_right_1 :
    ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) Array1.t = "effect Invalid_argument"
  external slice_left_2 : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array2.t = "effect Invalid_argument"
  external slice_right_2 :
    ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array2.t = "effect Invalid_argument"
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "effect Invalid_argument"

  let init kind layout planes rows columns f =
    let made = create kind layout planes rows columns in
    for i = 1 to planes do
      for j = 1 to rows do
        for k = 1 to columns do set made i j k (f (any_index i) (any_index j) (any_index k)) done
      done
    done;
    made

  let of_array kind layout planes =
    let rows = any_element planes in
    init kind layout (Array.length planes) (Array.length rows) (Array.length (any_element rows)) (fun _ _ _ ->
        any_element (any_element rows))
end

external genarray_of_array0 : ('a, 'b, 'c) Array0.t -> ('a, 'b, 'c) Genarray.t = "effect"
external genarray_of_array1 : ('a, 'b, 'c) Array1.t -> ('a, 'b, 'c) Genarray.t = "effect"
external genarray_of_array2 : ('a, 'b, 'c) Array2.t -> ('a, 'b, 'c) Genarray.t = "effect"
external genarray_of_array3 : ('a, 'b, 'c) Array3.t -> ('a, 'b, 'c) Genarray.t = "effect"
external array0_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t = "effect Invalid_argument"
external array1_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array1.t = "effect Invalid_argument"
external array2_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array2.t = "effect Invalid_argument"
external array3_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array3.t = "effect Invalid_argument"
external reshape : ('a, 'b, 'c) Genarray.t -> int array -> ('a, 'b, 'c) Genarray.t = "effect Invalid_argument"
external reshape_0 : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t = "effect Invalid_argument"
external reshape_1 : ('a, 'b, 'c) Genarray.t -> int -> ('a, 'b, 'c) Array1.t = "effect Invalid_argument"
external reshape_2 : ('a, 'b, 'c) Genarray.t -> int -> int -> ('a, 'b, 'c) Array2.t = "effect Invalid_argument"
external reshape_3 : ('a, 'b, 'c) Genarray.t -> int -> int -> int -> ('a, 'b, 'c) Array3.t = "effect Invalid_argument"
