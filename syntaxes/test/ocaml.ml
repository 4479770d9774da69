// SYNTAX TEST "source.atmost-ocaml" "OCaml"

let rec power (n [@static]) x = n mod 2 [@@atmost.size "n"]
//  ^^^ keyword.other.atmost
//      ^^^^^ entity.name.function.atmost
//                ^^^^^^^ storage.modifier.attribute.atmost
//                                ^^^ keyword.operator.word.atmost
//                                    ^ constant.numeric.atmost
//                                       ^^^^^^^^^^^^^ storage.modifier.attribute.atmost
//                                                     ^^^ string.quoted.double.atmost

let rec ones = letter in'
//  ^^^ keyword.other.atmost
//      ^^^^ variable.other.atmost
//             ^^^^^^ variable.other.atmost
//                    ^^^ variable.other.atmost

type 'a tree = Leaf | Node of 'a * int
//   ^^ entity.name.type.variable.atmost
//      ^^^^ entity.name.type.atmost
//             ^^^^ variable.other.enummember.atmost
//                                 ^^^ support.type.atmost

(* outer (* inner *) "*)" '"' still *) after ( * ) x
//                            ^^^^^ comment.block.atmost
//                                     ^^^^^ variable.other.atmost - comment.block.atmost
//                                                 ^ variable.other.atmost - comment.block.atmost

f x' 'y' '\'' "a\"b" {q|"|q} 1.5e3 0xFF x1
//^^ variable.other.atmost
//   ^^^ string.quoted.single.atmost
//       ^^^^ string.quoted.single.atmost
//                ^ string.quoted.double.atmost
//                   ^^^^^^^ string.quoted.other.atmost
//                           ^^^^^ constant.numeric.atmost
//                                 ^^^^ constant.numeric.atmost
//                                      ^^ variable.other.atmost - constant.numeric.atmost

List.map head(xs)
// <---- entity.name.namespace.atmost
//       ^^^^ variable.other.atmost - support.function.atmost
