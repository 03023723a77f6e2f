vec2 pen(float time) { return 0.5 + 0.3 * vec2(cos(7.0 * time), sin(7.0 * time)); }
