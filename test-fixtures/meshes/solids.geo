// Three unit cubes: hexahedra, wedges, and tetrahedra with pyramids where they meet the hexahedra.
Point(1) = {0, 0, 0, 2}; Point(2) = {1, 0, 0, 2}; Point(3) = {2, 0, 0, 2};
Point(4) = {2, 1, 0, 2}; Point(5) = {1, 1, 0, 2}; Point(6) = {0, 1, 0, 2};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
Transfinite Curve{1:7} = 3; Transfinite Surface{1, 2}; Recombine Surface{1};
layered[] = Extrude {0, 0, 1} { Surface{1, 2}; Layers{1}; Recombine; };
free[] = Extrude {0, 0, 1} { Surface{layered[0]}; };
Physical Surface("base") = {1, 2};
Physical Volume("layered") = {layered[1], layered[7]};
Physical Volume("free") = {free[1]};
