uniform uint first_id;

out uint id;

void main() {
    id = first_id + uint(gl_PrimitiveID);
}
