// case: recursion of a function
function f(n) = 1 + f(n + 1); // error: recursion limit
x = f(0);

// case: recursion of a default
function f(a = f()) = a; // error: recursion limit
x = f();

// case: recursion of a module
module m() translate([1, 0, 0]) m(); // error: recursion limit
m();

// case: tail calls
function f(n) = f(n + 1); // error: the limit is 1000000 tail calls
x = f(0);

// case: a loop with a condition
x = [for (i = 0; true; i = i + 1) if (false) i]; // error: the limit is 1000000 turns

// case: nested loops
for (i = [1:1e5], j = [1:1e5]) ; // error: step limit

// case: children that double
module twice() { children(); children(); } module deep(n) if (n) deep(n - 1) twice() children(); else children(); deep(60); // error: step limit

// case: a list that doubles
function f(v) = f(concat(v, v)); // error: size limit
x = f([1]);

// case: a string that doubles
function f(s) = f(str(s, s)); // error: size limit
x = f("a");

// case: a list that shares its halves
function tree(n) = n == 0 ? [1] : let (half = tree(n - 1)) [half, half];
x = tree(99) == tree(99); // error: step limit

// case: a deep list
function wrap(v, n) = n == 0 ? v : wrap([v], n - 1);
x = -wrap(1, 2e5); // error: nesting limit

// case: a file that includes itself in a statement
if (true) { include <main.scad> } // error: nesting limit

// case: a file that includes itself in a list
x = [include <self.txt>];
// file: self.txt
[include <self.txt>] // error: nesting limit

// case: files that need each other's variables
use <a.scad>
x = a();
// file: a.scad
use <a.scad>
use <b.scad>
x = b(); // error: recursion limit
function a() = x;
// file: b.scad
use <a.scad>
function b() = a();
