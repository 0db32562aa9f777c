// A quarter of a strip of 20 by 36 with a hole of diameter 10.
// Cells across the narrowest section.
n = 10;
Point(1) = {0, 0, 0};
Point(2) = {5, 0, 0};
Point(3) = {10, 0, 0};
Point(4) = {10, 10, 0};
Point(5) = {5 / Sqrt(2), 5 / Sqrt(2), 0};
Point(6) = {0, 5, 0};
Point(7) = {0, 10, 0};
Point(8) = {10, 18, 0};
Point(9) = {0, 18, 0};
Line(1) = {2, 3};
Line(2) = {3, 4};
Line(3) = {5, 4};
Circle(4) = {2, 1, 5};
Circle(5) = {5, 1, 6};
Line(6) = {6, 7};
Line(7) = {4, 7};
Line(8) = {4, 8};
Line(9) = {8, 9};
Line(10) = {7, 9};
Curve Loop(1) = {1, 2, -3, -4};
Curve Loop(2) = {3, 7, -6, -5};
Curve Loop(3) = {8, 9, -10, -7};
For i In {1:3}
  Plane Surface(i) = {i};
EndFor
Transfinite Curve{1, 3, 6} = n + 1;
Transfinite Curve{2, 4} = Round(1.4 * n) + 1;
Transfinite Curve{5, 7:10} = Round(0.6 * n) + 1;
Transfinite Surface{1:3};
Recombine Surface{1:3};

Physical Surface("strip") = {1:3};
Physical Curve("bottom") = {1};
Physical Curve("left") = {6, 10};
Physical Curve("top") = {9};
