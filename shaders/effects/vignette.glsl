vec4 vignette_effect(vec4 color, vec2 uv) {
    float reach = length(uv - 0.5) * sqrt(2.0);
    float shade = smoothstep(vignette.radius, vignette.radius + vignette.softness, reach);
    return vec4(mix(color.rgb, vignette.color * color.a, vignette.amount * shade), color.a);
}
