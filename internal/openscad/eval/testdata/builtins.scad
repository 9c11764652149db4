// case: angles of a set square are exact
echo(sin(30) == 0.5, cos(60) == 0.5, sin(180), cos(90), tan(45) == 1, tan(90)); // => true, true, 0, 0, true, inf
echo(asin(0.5) == 30, acos(-1) == 180, atan(1) == 45, atan2(1, -1) == 135, asin(2)); // => true, true, true, true, nan

// case: powers round to the nearest number
echo(8 ^ (1/3) == 2, pow(27, 1/3) == 3, 10 ^ -3 == 0.001, 3 ^ 20 == 3486784401); // => true, true, true, true
echo((-2) ^ 3, (-2) ^ 4, (-8) ^ (1/3), 0 ^ 0, 0 ^ -1, 10 ^ 400, 2 ^ -1000); // => -8, 16, nan, 1, inf, inf, 9.33264e-302

// case: logarithms
echo(ln(1), ln(0), ln(-1), log(100), log(2, 8), exp(0), exp(1), exp(1000)); // => 0, -inf, nan, 2, 3, 1, 2.71828, inf

// case: rounding
echo(round(2.5), round(-0.5), floor(-1.5), ceil(-1.5), sign(-3), abs(-2), sqrt(9)); // => 3, -1, -2, -1, -1, 2, 3

// case: min and max
echo(max(1, 3, 2), min([4, 2]), max(7)); // => 3, 2, 7
echo(max([])); // => undef // warning: max needs at least one number
echo(min(1, "a")); // => undef // warning: min needs numbers, not a string

// case: norm and cross
echo(norm([3, 4]), norm([]), cross([1, 0, 0], [0, 1, 0]), cross([1, 2], [3, 4])); // => 5, 0, [0, 0, 1], -2
echo(cross([1, 2, 3], [1, 2])); // => undef // warning: cross needs two lists

// case: len and concat
echo(concat(), concat("ab", [1], [[2]], undef)); // => [], ["ab", 1, [2], undef]
echo(len(3)); // => undef // warning: len needs a list or a string

// case: lookup interpolates, and holds the ends
t = [[2, 30], [0, 10]];
echo(lookup(0.5, t), lookup(-1, t), lookup(9, t), lookup(1, [])); // => 15, 10, 30, undef

// case: search for characters
echo(search("az", "abca"), search("az", "abca", 0), search("b", [["ax"], ["bx"]])); // => [0], [[0, 3], []], [1]

// case: search for values
table = [["a", 1], ["b", 2], ["a", 2]];
echo(search(["a", "z"], table), search(["a"], table, 0), search(2, table, 0, 1)); // => [0, []], [[0, 2]], [1, 2]
echo(search(1, [1, 1, 1], 2), search([[1, 2]], [0, [1, 2]]), search(true, [true])); // => [0, 1], [1], undef

// case: a seed gives the same random numbers as in OpenSCAD
echo(rands(0, 1, 2, 1), rands(1, 0, 2, 1.5)); // => [0.997185, 0.932557], [0.7768, 0.0249309]

// case: tests of the type
echo(is_num(1), is_num(0/0), is_list([0:1]), is_string(""), is_bool(0), is_function(function() 1)); // => true, false, false, true, false, true
echo(is_undef(missing), is_undef($missing)); // => true, true

// case: the wrong number of arguments
echo(sin(1, 2)); // => undef // warning: sin does not take 2 arguments

// case: the version
echo(version()[0], version_num([2019, 5])); // => 2025, 2.01905e+7

// case: measuring a drawing
echo(dxf_dim(file = "plan.dxf", name = "side", scale = 2), dxf_cross(file = "plan.dxf", origin = [1, 0])); // => 10, [2, 2]
echo(dxf_dim(file = "plan.dxf", name = "other")); // => undef // warning: no such dimension
echo(dxf_cross(file = "none.dxf")); // => undef // warning: cannot read
// file: plan.dxf
0
SECTION
2
ENTITIES
0
DIMENSION
1
side
70
1
14
3
24
4
0
LINE
10
0
20
2
11
1
21
2
0
LINE
10
3
20
0
11
3
21
1
0
ENDSEC
0
EOF
