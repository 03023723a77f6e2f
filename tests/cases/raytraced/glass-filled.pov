#version 3.7; global_settings{assumed_gamma 1 max_trace_level 16}
camera{location <1.2,2.4,4.6> up y right x*-1.7777777777777777 direction z*1.5857974011816063 look_at <0,1,0>}
background{rgb <0.25,0.35,0.5>}
polygon{5,<-6,0,-6>,<6,0,-6>,<6,0,6>,<-6,0,6>,<-6,0,-6> pigment{checker rgb <0.08,0.08,0.08> rgb <0.7,0.7,0.6> scale <1,1,-1> translate <-6,-0.5,6>} finish{ambient 0 emission 1 diffuse 0} translate <0,0,0>}
sphere{0,1.0 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.5} translate <0,1.1,0>}
sphere{0,0.92 pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.33} translate <0,1.1,0>}
sphere{0,0.3 pigment{rgb <0.8,0.2,0.1>} finish{ambient 0 emission 1 diffuse 0} translate <0.2,1.2,0>}
sphere{0,0.25 pigment{rgb <0.1,0.7,0.2>} finish{ambient 0 emission 1 diffuse 0} translate <-0.1,1.1,1.9>}
sphere{0,0.6 pigment{rgb <0.9,0.7,0.1>} finish{ambient 0 emission 1 diffuse 0} translate <-1.5,0.61,-2.5>}
