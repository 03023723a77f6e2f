layout(location = 0) in vec4 patch_levels; // the three edges, then the inside

out vec4 levels;

void main() {
    levels = patch_levels;
}
