#include "textures/flow.h"

const Choices flow_field_choices = {"flow_field",
                                    (const char *const[]){"grey", "slope", "curl", "color", NULL}};

TextureInputs flow_inputs(const Block *by, FlowField field, const char *const beside[2]) {
    // A grey value brings its own gradient.
    const Block *again = field == FIELD_GREY ? NULL : by;
    return (TextureInputs){{{by, .role = SLOT_DATA},
                            {again, SLOT_DATA, .lookup = beside[0]},
                            {again, SLOT_DATA, .lookup = beside[1]}},
                           3};
}
