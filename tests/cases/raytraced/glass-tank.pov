#version 3.7; global_settings{assumed_gamma 1 max_trace_level 16}
camera{location <-3.4,2.9,-3.3> up y right x*-1.7777777777777777 direction z*1.7437072219204544 look_at <0,0.7,0>}
background{rgb <0.25,0.35,0.5>}
polygon{5,<-6,0,-6>,<6,0,-6>,<6,0,6>,<-6,0,6>,<-6,0,-6> pigment{checker rgb <0.08,0.08,0.08> rgb <0.7,0.7,0.6> scale <1,1,-1> translate <-6,-0.5,6>} finish{ambient 0 emission 1 diffuse 0} translate <0,0,0>}
box{<-1,-0.7,-0.6>,<1,0.7,0.6> pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.5} translate <0,0.72,0>}
box{<-0.93,-0.63,-0.53>,<0.93,0.63,0.53> pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy} interior{ior 1.33} translate <0,0.72,0>}
sphere{0,0.3 pigment{rgb <0.8,0.2,0.1>} finish{ambient 0 emission 1 diffuse 0} translate <0.4,0.72,0>}
cylinder{-0.35*y,0.35*y,0.15 pigment{rgb <0.1,0.3,0.8>} finish{ambient 0 emission 1 diffuse 0} translate <-0.5,0.62,0.1>}
sphere{0,0.4 pigment{rgb <0.9,0.7,0.1>} finish{ambient 0 emission 1 diffuse 0} translate <1.2,0.41,1.9>}
