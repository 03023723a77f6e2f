// jar.json for POV-Ray. The clock turns the camera once around.
#version 3.7;
global_settings { assumed_gamma 1 max_trace_level 16 }
camera {
    location <1.2, 2.4, 4.6> up y right x * -16 / 9 direction z * 0.5 / tan(radians(35 / 2))
    look_at <0, 1, 0> rotate y * 360 * clock
}
background { rgb <0.25, 0.35, 0.5> }

#declare Unlit = finish { ambient 0 emission 1 diffuse 0 }
#macro Clear(index)
    pigment { rgbt 1 }
    finish { ambient 0 diffuse 0 reflection { 0, 1 fresnel on } conserve_energy }
    interior { ior index }
#end

polygon {
    5, <-6, 0, -6>, <6, 0, -6>, <6, 0, 6>, <-6, 0, 6>, <-6, 0, -6>
    pigment { checker rgb 0.08 rgb <0.7, 0.7, 0.6> scale <1, 1, -1> translate <-6, -0.5, 6> }
    finish { Unlit }
}
sphere { <0, 1.1, 0>, 1 Clear(1.5) }
sphere { <0, 1.1, 0>, 0.92 Clear(1.33) }
sphere { <0.2, 1.2, 0>, 0.3 pigment { rgb <0.8, 0.2, 0.1> } finish { Unlit } }
