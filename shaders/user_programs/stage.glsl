// One stage of a user's program, which is whole as it is.
#include <generated>
