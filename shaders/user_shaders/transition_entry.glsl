void main() {
    gl_FragColor = transition(vitrine_uv);
}
