/** The definitions that every file can use. They are analysed like the user's own, and cost what they cost. */
export const PRELUDE: string = `
let rec ( @ ) front back = match front with [] -> back | first :: rest -> first :: (rest @ back)
`;
