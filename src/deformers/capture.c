#include "deformers/capture.h"

static void load_input(Capture *capture, const CaptureJob *job) {
    glNamedBufferData(capture->input, (GLsizeiptr)(job->count * job->item_size), job->items,
                      GL_STREAM_DRAW);
    glVertexArrayVertexBuffer(capture->layout, 0, capture->input, 0, (GLsizei)job->item_size);
    for (GLuint i = 0; job->attributes[i].components; i++) {
        glVertexArrayAttribFormat(capture->layout, i, job->attributes[i].components, GL_FLOAT,
                                  GL_FALSE, (GLuint)job->attributes[i].offset);
        glVertexArrayAttribBinding(capture->layout, i, 0);
        glEnableVertexArrayAttrib(capture->layout, i);
    }
}

static size_t draw(const Capture *capture, const CaptureJob *job) {
    GLuint query, written = 0;
    glBindVertexArray(capture->layout);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, capture->output);
    glPatchParameteri(GL_PATCH_VERTICES, 1);
    glEnable(GL_RASTERIZER_DISCARD);
    glGenQueries(1, &query);
    glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
    glBeginTransformFeedback(job->patches ? GL_TRIANGLES : GL_POINTS);
    glDrawArrays(job->patches ? GL_PATCHES : GL_POINTS, 0, (GLsizei)job->count);
    glEndTransformFeedback();
    glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &written);
    glDeleteQueries(1, &query);
    glDisable(GL_RASTERIZER_DISCARD);
    return written;
}

const void *capture_run(Capture *capture, const CaptureJob *job, size_t *primitives, Error *error) {
    TargetDesc nothing = {.width = 1, .height = 1, .colors = {GL_RGBA8}};
    if (!target_ensure(&capture->target, &nothing, error))
        return NULL;
    target_bind(&capture->target);
    if (!capture->layout) {
        glCreateVertexArrays(1, &capture->layout);
        glCreateBuffers(1, &capture->input);
        glCreateBuffers(1, &capture->output);
    }
    if (capture->output_size < job->output_size) {
        capture->output_size = job->output_size;
        glNamedBufferData(capture->output, (GLsizeiptr)job->output_size, NULL, GL_STREAM_READ);
    }
    load_input(capture, job);
    *primitives = draw(capture, job);
    for (GLuint i = 0; job->attributes[i].components; i++)
        glDisableVertexArrayAttrib(capture->layout, i);
    const void *output = glMapNamedBuffer(capture->output, GL_READ_ONLY);
    if (!output && gl_check(error))
        error_add(error, STATUS_ENVIRONMENT, "the driver did not hand back a deformed mesh");
    return output;
}

void capture_release(Capture *capture) {
    glUnmapNamedBuffer(capture->output);
}

void capture_free(Capture *capture) {
    if (capture->layout) {
        glDeleteVertexArrays(1, &capture->layout);
        glDeleteBuffers(1, &capture->input);
        glDeleteBuffers(1, &capture->output);
        target_free(&capture->target);
    }
    *capture = (Capture){0};
}
