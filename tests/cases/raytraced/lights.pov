#version 3.7; global_settings{assumed_gamma 1 max_trace_level 16}
camera{location <2.5,3.2,5.5> up y right x*-1.7777777777777777 direction z*1.5857974011816063 look_at <0,0.5,0>}
background{rgb <0.02,0.02,0.03>}
light_source{<-0.5,-1,-0.3>*-100 rgb <1,0.95,0.85>*0.6 parallel point_at 0}
light_source{<0,1.3,0.2> rgb <0.4,0.6,1>*1.2*5000 fade_distance 0.01 fade_power 2}
polygon{5,<-6,0,-6>,<6,0,-6>,<6,0,6>,<-6,0,6>,<-6,0,-6> pigment{checker rgb <0.5,0.5,0.5> rgb <0.7,0.7,0.7> scale <2,1,-2> translate <-6,-0.5,6>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <0,0,0>}
sphere{0,0.6 pigment{rgb <0.8,0.2,0.1>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <-1.5,0.61,0.4>}
box{<-0.45,-0.45,-0.45>,<0.45,0.45,0.45> pigment{rgb <0.2,0.6,0.3>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <1.5,0.46,0>}
cylinder{-0.8*y,0.8*y,0.25 pigment{rgb <0.8,0.8,0.8>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <0,0.81,-1.4>}
