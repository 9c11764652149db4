package syntax

// Keywords is for the test of the editors' grammar.
var Keywords = keywords
