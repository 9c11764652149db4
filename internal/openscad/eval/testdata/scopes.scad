// case: the last value takes the place of the first
a = 1;
b = a;
a = 2; // warning: a is assigned before
echo(a, b); // => 2, 2

// case: assignments run before statements, and see only earlier ones
echo(late); // => 1
early = late; // warning: the variable late is not defined
late = 1;

// case: plain braces make no scope, but children do
{ a = 1; }
if (true) { b = 2; }
echo(a); // => 1
echo(b); // => undef // warning: the variable b is not defined

// case: an assignment sees the outer value of its own name
module m(x) { x = x + 1; echo(x); }
m(1); // => 2

// case: a function that is called early sees the outer variable
k = 9;
module m() { function get() = k; before = get(); k = 3; echo(before, get()); }
m(); // => 9, 3

// case: variables, functions and modules have their own names
x = 1;
function x() = 2;
module x() echo(x, x());
x(); // => 1, 2

// case: let assigns in turn
a = 1;
echo(let (a = a + 1, b = a) [a, b]); // => [2, 2]
echo(let (b = 1, b = 2) b); // => 1 // warning: b is assigned twice

// case: assign does not
a = 1;
assign (a = 2, b = a) echo(a, b); // => 2, 1

// case: code that never runs gives no warnings
function f(x) = x ? let (a = 1, a = 2, 3) missing(a) : 0;
if (f(false)) { b = 1; b = 2; nothing(); sin(1, 2); }

// case: a place warns once
for (i = [1:3]) let (x = missing) ; // warning: the variable missing is not defined

// case: arguments
a = 7;
function f(a, b = a) = [a, b];
echo(f(1), f(1, undef), f(b = 1, 2), f()); // => [1, 7], [1, undef], [2, 1], [undef, 7]
echo(f(1, 2, 3)); // => [1, 2] // warning: more arguments
echo(f(1, a = 3)); // => [3, 7] // warning: a is given twice

// case: of two parameters with one name the last counts
function f(a, a) = a;
echo(f(1, 2)); // => 2

// case: the body sees an argument that is no parameter
function f() = extra;
echo(f(extra = 4)); // => 4 // warning: f has no parameter extra

// case: a function literal keeps its scope
adders = [for (n = [1, 2]) function(x) x + n];
stepped = [for (n = 1; n < 3; n = n + 1) function() n];
function scaler(k) = function(x) k * x;
echo(adders[0](10), adders[1](10), stepped[0](), stepped[1](), scaler(2)(3)); // => 11, 12, 1, 2, 6

// case: a function literal can call itself, and hide a function
echo(let (f = function(n) n < 2 ? 1 : n * f(n - 1)) f(5)); // => 120
sin = function(x) "mine";
cos = 3;
echo(sin(0), cos(0)); // => "mine", 1

// case: a function literal is printed, and equals only itself
f = function(a, b = 2) a + b * [1][0];
echo(f, f == f, f == function(a) a); // => function(a, b = 2) (a + (b * [1][0])), true, false
echo([1][0](2)); // => undef // warning: cannot be called

// case: special variables follow the calls
function get() = $x;
$x = 1;
echo(get(), let ($x = 2) get(), get($x = 3), [for ($x = [4, 5]) get()], get()); // => 1, 2, 3, [4, 5], 1

// case: tail calls keep special variables, and restore them
$sum = 0;
function add(n) = n == 0 ? $sum : let ($sum = $sum + n) add(n - 1);
echo(add(5000) == 12502500, $sum); // => true, 0

// case: the special variables at the start
echo($fn, $fa, $fs, $t, $vpr, $vpd); // => 0, 12, 2, 0, [55, 0, 25], 140

// case: children see their own scope, and the module's special variables
module m() { a = "module"; $b = "module"; children(); }
a = "caller";
$b = "caller";
m() echo(a, $b); // => "caller", "module"

// case: choosing children
module m() { echo($children); children(1); children([1, 0]); children([0:0]); child(); }
m() { echo("a"); x = 1; echo("b"); *echo("c"); } // => 2 // => "b" // => "b" // => "a" // => "a" // => "a"

// case: a child that is not there
module m() children(3); // warning: there is no child 3
m() cube();

// case: children are passed on
module inner() children();
module outer() inner() children($k = 3);
outer() echo($k, $parent_modules, parent_module(0), parent_module(1)); // => 3, 2, "inner", "outer"

// case: unknown names
nothing(echo("no")) echo("no"); // warning: the module nothing is not defined
echo(nothing(1)); // => undef // warning: the function nothing is not defined
cube() echo("no"); // warning: cube takes no children

// case: echo and assert within an expression
echo(echo(n = 1) assert(true) 2, assert(true)); // => n = 1 // => 2, undef

// case: a failed assertion ends the run
echo("before"); // => "before"
assert(1 > 2, str("one", "!")); // error: the assertion failed: one!
echo("after");

// case: deep recursion
function sum(n) = n == 0 ? 0 : 1 + sum(n - 1);
function count(n, total = 0) = n == 0 ? total : count(n - 1, total + 1);
module down(n) if (n > 0) down(n - 1); else echo($parent_modules);
echo(sum(50000), count(999999)); // => 50000, 999999
down(10000); // => 10001

// case: a list or a string that grows at each call takes linear time
function append(v, n) = n == 0 ? v : append(concat(v, [n]), n - 1);
function prepend(v, n) = n == 0 ? v : prepend([n, each v], n - 1);
function spell(s, n) = n == 0 ? s : spell(str(s, "x"), n - 1);
echo(len(append([], 2e5)), prepend([], 2e5)[7], len(spell("", 2e5))); // => 200000, 8, 200000
