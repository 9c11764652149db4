module csg

go 1.26
