// Half a compact specimen of width 50 with a crack to 25 from the line of the load.
// Cells along the ligament.
n = 25;
xs[] = {-12.5, 0, 25, 50};
For i In {0:3}
  Point(1 + i) = {xs[i], 0, 0};
  Point(5 + i) = {xs[i], 14, 0};
  Point(9 + i) = {xs[i], 30, 0};
  Line(11 + i) = {1 + i, 5 + i};
  Line(15 + i) = {5 + i, 9 + i};
EndFor
For i In {0:2}
  Line(1 + i) = {1 + i, 2 + i};
  Line(4 + i) = {5 + i, 6 + i};
  Line(7 + i) = {9 + i, 10 + i};
  Curve Loop(1 + i) = {1 + i, 12 + i, -(4 + i), -(11 + i)};
  Curve Loop(4 + i) = {4 + i, 16 + i, -(7 + i), -(15 + i)};
EndFor
For i In {1:6}
  Plane Surface(i) = {i};
EndFor
Transfinite Curve{1, 4, 7} = 3;
Transfinite Curve{2, 5, 8} = Round(0.4 * n) + 1 Using Progression 0.1^(1 / (0.4 * n));
Transfinite Curve{3, 6, 9} = n + 1 Using Progression 3^(1 / n);
Transfinite Curve{11:14} = Round(0.32 * n) + 1 Using Progression 8^(1 / (0.32 * n));
Transfinite Curve{15:18} = Round(0.16 * n) + 1;
Transfinite Surface{1:6};
Recombine Surface{1:6};

Physical Surface("specimen") = {1:6};
Physical Curve("ligament") = {3};
