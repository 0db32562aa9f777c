// A beam of 1800 by 500 with a central notch 20 wide and 200 high.
// Cells across the notch.
across = 3;
xs[] = {0, 890, 910, 1800};
For i In {0:3}
  Point(1 + i) = {xs[i], 0, 0};
  Point(5 + i) = {xs[i], 200, 0};
  Point(9 + i) = {xs[i], 500, 0};
  Line(11 + i) = {1 + i, 5 + i};
  Line(15 + i) = {5 + i, 9 + i};
EndFor
Line(1) = {2, 1};
Line(2) = {6, 5};
Line(3) = {10, 9};
Line(4) = {3, 4};
Line(5) = {7, 8};
Line(6) = {11, 12};
Line(7) = {6, 7};
Line(8) = {10, 11};
Curve Loop(1) = {-1, 12, 2, -11};
Curve Loop(2) = {-2, 16, 3, -15};
Curve Loop(3) = {7, 17, -8, -16};
Curve Loop(4) = {4, 14, -5, -13};
Curve Loop(5) = {5, 18, -6, -17};
For i In {1:5}
  Plane Surface(i) = {i};
EndFor
Transfinite Curve{1:6} = 13 + across Using Progression 1.2;
Transfinite Curve{7, 8} = across + 1;
Transfinite Curve{11:14} = 5 + across Using Progression 0.7;
Transfinite Curve{15:18} = 10 + 3 * across Using Progression 1.08;
Transfinite Surface{1:5};
Recombine Surface{1:5};

Physical Surface("beam") = {1:5};
