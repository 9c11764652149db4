// case: numbers are printed with six digits
echo(100000, 1e6, 1234567, 123456.5, 1/3, -0, 0.1 + 0.2); // => 100000, 1e+6, 1.23457e+6, 123457, 0.333333, 0, 0.3
echo(0.00001, 0.000001, 999999.5, 1/0, -1/0, 0/0); // => 0.00001, 1e-6, 1e+6, inf, -inf, nan

// case: ways to write a number
echo(.5, 5., 1E2, 25e-1, 0x1f); // => 0.5, 5, 100, 2.5, 31

// case: a name may start with a digit
2d = 3;
echo(2d); // => 3

// case: strings count characters
s = "a\u00e9\U01F600";
echo(len(s), s[1], s[3], [for (c = s) ord(c)]); // => 3, "é", undef, [97, 233, 128512]
echo("\x41\q", chr(66, [67, [68]], [69:70], -1)); // => "Aq", "BCDEF"

// case: str quotes only within a list
echo(str("a", ["b"], 1.5, true, undef, [1:3]), str()); // => "a["b"]1.5trueundef[1 : 1 : 3]", ""

// case: a long string grows without changing the old one
function repeat(s, n) = n == 0 ? s : repeat(str(s, "x"), n - 1);
old = repeat("", 500);
a = str(old, "é");
b = str(old, "b");
echo(len(old), len(a), a[500], b[500], old[500]); // => 500, 501, "é", "b", undef

// case: truth
echo([for (v = [0, "", [], undef, false, 1, "0", [[]], 0/0, [0:1]]) v ? 1 : 0]); // => [0, 0, 0, 0, 0, 1, 1, 1, 1, 1]

// case: && and || stop early
echo(false && echo("no"), true || echo("no"), 2 && "a"); // => false, true, true

// case: precedence
echo(-2^2, 2^3^2, 2^-1, 1 + 2 * 3, 7 - 2 - 1, 1 + 2 << 1, 1 | 2 == 3); // => -4, 512, 0.5, 7, 4, 6, true

// case: the remainder has the sign of the dividend
echo(-5 % 3, 5 % -3, 5.5 % 2, 5 % 0, 1e20 % 7, 0.3 % 0.1, 2 % (1/0)); // => -2, 2, 1.5, nan, 2, 0.1, 2

// case: bits
echo(6 & 3, 6 | 3, ~1, 1 << 3, -8 >> 1, 1.5 & 3); // => 2, 7, -2, 8, -4, 1
echo(1 << 64); // => undef // warning: << is not defined

// case: lists add and scale item by item
echo([1, 2] + [10], [1, [2]] * 2, 2 / [1, 2], -[1, "a"]); // => [11], [2, [4]], [2, 1], [-1, undef]

// case: vectors and matrices
m = [[1, 2], [3, 4]];
echo([1, 2] * [3, 4], m * [1, 2], [1, 2] * m, m * m); // => 11, [5, 11], [7, 10], [[7, 10], [15, 22]]
echo([[1, 2], [3]] * [1, 2]); // => undef // warning: * is not defined for these values

// case: an operation without a meaning gives undef
echo("a" + "b"); // => undef // warning: + is not defined for a string and a string
echo(undef < 1); // => undef // warning: < is not defined for undef and a number
echo(-"a"); // => undef // warning: - is not defined for a string

// case: equality and order
echo(1 == "1", true == 1, undef == undef, [0/0] == [0/0], [0:1] == [0:1:1]); // => false, false, true, false, true
echo("a" < "b", [1, 2] < [1, 3], [] < [1], false < true); // => true, true, true, true

// case: an index that is not there gives undef quietly
v = [5, 6];
echo(v[2], v[-1], v[1.9], v["a"], v[0/0], 3[0], undef[0]); // => undef, undef, 6, undef, undef, undef, undef
echo(v.x, v.y, v.z, "ab".x); // => 5, 6, undef, undef

// case: ranges
r = [1:2:6];
echo(r, r[1], r.end, [each r], [for (x = [0:0.1:0.3]) x]); // => [1 : 2 : 6], 2, 6, [1, 3, 5], [0, 0.1, 0.2, 0.3]
echo([1:"a"], [each [3:-1:2]], [each [1:0:1]]); // => undef, [3, 2], []
n = 0;
echo([for (i = [1:n]) i]); // => []
echo([for (i = [5:1]) i]); // => [] // warning: this range is empty

// case: a range of a million numbers is skipped
echo([for (i = [1:1e6]) i]); // => [] // warning: this range is skipped

// case: comprehensions
echo([for (a = [1, 2], b = [a, 3]) [a, b]]); // => [[1, 1], [1, 3], [2, 2], [2, 3]]
echo([for (i = [0:3]) if (i % 2) i else each [0, 0]]); // => [0, 0, 1, 0, 0, 3]
echo([for (i = 4) i, for (i = undef) i, for () 5, each "ab", each each [[1], 2]]); // => [4, 5, "a", "b", 1, 2]
echo([let (n = 2) for (i = [1:n]) let (j = i * n) j,,]); // => [2, 4]

// case: a loop with a condition assigns its steps in turn
echo([for (i = 0, j = 1; i < 3; i = i + 1, j = i * 2) [i, j]]); // => [[0, 1], [1, 2], [2, 4]]
