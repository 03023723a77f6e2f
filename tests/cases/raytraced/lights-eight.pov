#version 3.7; global_settings{assumed_gamma 1 max_trace_level 16}
camera{location <-4.2,2.6,-4.4> up y right x*-1.7777777777777777 direction z*1.4521054388379113 look_at <0,0.5,0>}
background{rgb <0.02,0.02,0.03>}
light_source{<1,-0.35,0.2>*-100 rgb <1,0.8,0.6>*0.2 parallel point_at 0}
light_source{<-0.2,-1,0.6>*-100 rgb <0.7,0.8,1>*0.2 parallel point_at 0}
light_source{<0,-1,0>*-100 rgb <1,1,1>*0.2 parallel point_at 0}
light_source{<0,0.5,0.2> rgb <1,0.5,0.3>*0.3*5000 fade_distance 0.01 fade_power 2}
light_source{<3,2,-3> rgb <0.4,1,0.5>*3*5000 fade_distance 0.01 fade_power 2}
light_source{<-3,1.5,2> rgb <0.4,0.5,1>*3*5000 fade_distance 0.01 fade_power 2}
light_source{<0.2,2.5,-0.5> rgb <1,1,1>*1*5000 fade_distance 0.01 fade_power 2}
light_source{<20,25,10> rgb <1,1,0.8>*200*5000 fade_distance 0.01 fade_power 2}
polygon{5,<-6,0,-6>,<6,0,-6>,<6,0,6>,<-6,0,6>,<-6,0,-6> pigment{checker rgb <0.5,0.5,0.5> rgb <0.7,0.7,0.7> scale <2,1,-2> translate <-6,-0.5,6>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <0,0,0>}
sphere{0,0.5 pigment{rgb <0.8,0.7,0.2>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <1.3,0.9,-1>}
box{<-1.1,-0.05,-0.6>,<1.1,0.05,0.6> pigment{rgb <0.7,0.7,0.7>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <0,1,1.2>}
cylinder{-0.475*y,0.475*y,0.08 pigment{rgb <0.2,0.3,0.8>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <-0.9,0.475,1.2>}
cylinder{-0.475*y,0.475*y,0.08 pigment{rgb <0.2,0.3,0.8>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <0.9,0.475,1.2>}
box{<-0.3,-0.7,-0.3>,<0.3,0.7,0.3> pigment{rgb <0.7,0.2,0.2>} finish{ambient 0 emission rgb <0.04,0.04,0.04> diffuse 1} translate <-1.6,0.7,-0.4>}
