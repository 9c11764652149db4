// case: include runs a file in place, and a later value overrides its own
include <lib.scad>
size = 2;
echo(double); // => "library", 2 // => 4
// file: lib.scad
size = 1;
double = 2 * size;
echo("library", size);

// case: use lends only definitions
use <lib.scad>
size = 2;
echo(get()); // => 1
echo(hidden); // => undef // warning: the variable hidden is not defined
// file: lib.scad
size = 1;
hidden = 1;
function get() = size;
echo("not run");

// case: use is not passed on, and the last one wins
use <a.scad>
use <b.scad>
echo(name(), through()); // => "b", "c"
echo(deep()); // => undef // warning: the function deep is not defined
// file: a.scad
use <c.scad>
function name() = "a";
function through() = deep();
// file: b.scad
function name() = "b";
// file: c.scad
function deep() = "c";

// case: the variables of a used file follow the caller's special variables
use <lib.scad>
echo(get($k = 1), let ($k = 2) get(), let ($k = 3) get()); // => 0, 20, 30
// file: lib.scad
tenfold = is_undef($k) ? 0 : 10 * $k;
function get() = tenfold;

// case: a path is relative to the file that names it, and then to the libraries
include <parts\a.scad>
echo(b, c); // => 1, 2
// file: parts/a.scad
include <b.scad>
include <c.scad>
// file: parts/b.scad
b = 1;
// file: libraries/c.scad
c = 2;

// case: a missing file
include <none.scad> // warning: cannot find none.scad, so it is left out; looked in ., libraries
echo(1); // => 1

// case: files may use each other
use <a.scad>
echo(even(7)); // => false
// file: a.scad
use <b.scad>
function even(n) = n == 0 || odd(n - 1);
// file: b.scad
use <a.scad>
function odd(n) = n != 0 && even(n - 1);

// case: a file does not include itself
include <a.scad>
echo(1); // => 1
// file: a.scad
include <a.scad> // warning: already being included

// case: values are included in a list
echo([0, include <values.txt>]); // => [0, 1, 2]
// file: values.txt
1, 2

// case: a mistake in a library is found though it is never called
use <lib.scad>
// file: lib.scad
function f() = 1 +; // error: expected a value
