// A stage that is put together entirely at run time.
#include <generated>
