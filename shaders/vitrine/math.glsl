const float PI = 3.14159265359;
const float TAU = 6.28318530718;

float saturate(float x) {
    return clamp(x, 0.0, 1.0);
}

float square(float x) {
    return x * x;
}

// Perlin's quintic step: flat to the second derivative at 0 and 1.
float smootherstep(float x) {
    x = saturate(x);
    return x * x * x * (x * (6.0 * x - 15.0) + 10.0);
}

// Two unit vectors that make a right-handed frame with the unit vector `n` (Duff et al., 2017).
void orthonormal_basis(vec3 n, out vec3 tangent, out vec3 bitangent) {
    float side = n.z >= 0.0 ? 1.0 : -1.0;
    float a = -1.0 / (side + n.z), b = n.x * n.y * a;
    tangent = vec3(1.0 + side * n.x * n.x * a, side * b, -side * n.x);
    bitangent = vec3(b, side + n.y * n.y * a, -n.y);
}
