#version 3.7; global_settings{assumed_gamma 1 max_trace_level 128}
camera{location <1.2,2.6,4.2> up y right x*-1.7777777777777777 direction z*2.0053904667679223 look_at <0,0.85,0>}
background{rgb <0.25,0.35,0.5>}
polygon{5,<-6,0,-6>,<6,0,-6>,<6,0,6>,<-6,0,6>,<-6,0,-6> pigment{checker rgb <0.08,0.08,0.08> rgb <0.7,0.7,0.6> scale <1,1,-1> translate <-6,-0.5,6>} finish{ambient 0 emission 1 diffuse 0} translate <0,0,0>}
sphere{0,0.4 pigment{rgb <0.9,0.7,0.1>} finish{ambient 0 emission 1 diffuse 0} translate <-0.9,0.41,-1.9>}

// The goblet, from true spheres, cones and a torus. Its profile follows the bowl's circle.
#declare Center = <0,1.3,0>;
#declare Lip = asin(0.3/0.7) - 0.02/0.7; // above the bowl's equator, less half a wall for the rim
#declare Level = 0.64 + 0.65*(0.66 + 0.66*sin(Lip));
#macro Clear(Index)
  pigment{rgbt 1} finish{diffuse 0 ambient 0 reflection{0,1 fresnel on} conserve_energy}
  interior{ior Index} translate 0.01*y
#end
// POV-Ray can only nest media, so the liquid lies within the glass, under a film of it.
merge{
  difference{
    sphere{Center,0.7}
    intersection{sphere{Center,0.66} plane{-y,-Level-0.002}}
    cone{Center,0,Center+y,1/tan(Lip)}
  }
  torus{0.68*cos(Lip),0.02 translate Center+0.68*sin(Lip)*y}
  cylinder{0.03*y,0.62*y,0.07}
  cone{0.04*y,0.5,0.12*y,0.07}
  cylinder{0,0.04001*y,0.5}
  Clear(1.5)
}
intersection{sphere{Center,0.66} plane{y,Level} Clear(1.33)}
