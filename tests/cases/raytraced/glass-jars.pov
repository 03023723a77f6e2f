#version 3.7; global_settings{assumed_gamma 1 max_trace_level 16}
camera{location <1.2,2.4,4.6> up y right x*-1.7777777777777777 direction z*1.5857974011816063 look_at <0,1,0>}
background{rgb <0.25,0.35,0.5>}
polygon{5,<-6,0,-6>,<6,0,-6>,<6,0,6>,<-6,0,6>,<-6,0,-6> pigment{checker rgb <0.08,0.08,0.08> rgb <0.7,0.7,0.6> scale <1,1,-1> translate <-6,-0.5,6>} finish{ambient 0 emission 1 diffuse 0} translate <0,0,0>}
cylinder{-0.9*y,0.9*y,0.7 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.5} translate <0.6,0.92,0.3>}
cylinder{-0.8400000000000001*y,0.8400000000000001*y,0.6399999999999999 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.33} translate <0.6,0.92,0.3>}
box{<-0.2,-0.3,-0.2>,<0.2,0.3,0.2> pigment{rgb <0.8,0.2,0.1>} finish{ambient 0 emission 1 diffuse 0} translate <0.6,0.92,0.3>}
cylinder{-0.75*y,0.75*y,0.6 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.5} translate <-0.7,0.77,-1.1>}
cylinder{-0.7*y,0.7*y,0.5499999999999999 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.0} translate <-0.7,0.77,-1.1>}
sphere{0,0.3 pigment{rgb <0.1,0.7,0.2>} finish{ambient 0 emission 1 diffuse 0} translate <-0.7,0.77,-1.1>}
