// A Billboard, which is repeated for each of its square's six vertices: At and Size, and then Color and Detail.
layout(location = 0) in vec4 place;
layout(location = 1) in vec4 look;

// From (0, 0) to (1, 1).
vec2 billboardCorner()
{
    int vertex = gl_VertexID % 6, corner = vertex < 3 ? vertex : vertex - 2;
    return vec2(corner & 1, corner >> 1);
}
