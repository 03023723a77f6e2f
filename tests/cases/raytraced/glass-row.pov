#version 3.7; global_settings{assumed_gamma 1 max_trace_level 16}
camera{location <5.2,1,0.9> up y right x*-1.7777777777777777 direction z*1.8660254037844388 look_at <0,0.85,0>}
background{rgb <0.25,0.35,0.5>}
polygon{5,<-6,0,-6>,<6,0,-6>,<6,0,6>,<-6,0,6>,<-6,0,-6> pigment{checker rgb <0.08,0.08,0.08> rgb <0.7,0.7,0.6> scale <1,1,-1> translate <-6,-0.5,6>} finish{ambient 0 emission 1 diffuse 0} translate <0,0,0>}
cylinder{-0.75*y,0.75*y,0.55 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.5} translate <1.2,0.77,0.35>}
cylinder{-0.7*y,0.7*y,0.5 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.0} translate <1.2,0.77,0.35>}
sphere{0,0.75 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.5} translate <-0.3,0.8,-0.3>}
sphere{0,0.69 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.33} translate <-0.3,0.8,-0.3>}
box{<-0.2,-0.2,-0.2>,<0.2,0.2,0.2> pigment{rgb <0.1,0.7,0.2>} finish{ambient 0 emission 1 diffuse 0} translate <-0.3,0.8,-0.3>}
cylinder{-0.9*y,0.9*y,0.4 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.6} translate <-1.4,0.92,1.1>}
