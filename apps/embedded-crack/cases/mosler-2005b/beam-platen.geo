// A notched beam under a steel platen, in hexahedra. The blocks lie on a grid, less the notch.
xs[] = {-55.9, -50.8, -7, -1, 1, 7, 50.8, 55.9};
ys[] = {0, 7.8, 25.4, 27.4};
along[] = {1, 7, 2, 1, 2, 7, 1};
up[] = {3, 8, 1};
For i In {0:7}
  For j In {0:3}
    Point(10 * i + j + 1) = {xs[i], ys[j], 0};
  EndFor
EndFor
For i In {0:7}
  For j In {0:3}
    p = 10 * i + j + 1;
    If (i < 7)
      Line(100 + p) = {p, p + 10};
      Transfinite Curve{100 + p} = along[i] + 1;
    EndIf
    If (j < 3)
      Line(200 + p) = {p, p + 1};
      Transfinite Curve{200 + p} = up[j] + 1;
    EndIf
  EndFor
EndFor
beam[] = {};
For i In {0:6}
  For j In {0:2}
    p = 10 * i + j + 1;
    If ((i == 3) ? j > 0 : j < 2)
      Curve Loop(p) = {100 + p, 210 + p, -(101 + p), -(200 + p)};
      Plane Surface(p) = {p};
      Transfinite Surface{p};
      Recombine Surface{p};
      block[] = Extrude {0, 0, 12.7} { Surface{p}; Layers{4}; Recombine; };
      If (j < 2)
        beam[] += block[1];
      Else
        Physical Volume("platen") = {block[1]};
      EndIf
    EndIf
  EndFor
EndFor
Physical Volume("beam") = {beam[]};
