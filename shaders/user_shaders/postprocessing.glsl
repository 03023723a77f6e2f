// What the postprocessing library for three.js declares for an effect.

uniform sampler2D inputBuffer, depthBuffer;
in vec2 vUv;

float readDepth(vec2 uv) { return texture(depthBuffer, uv).r; }
