// The inside of a vessel's profile.
#pragma once

#include "mesh/profile.h"

// The profile of the room that a wall leaves above `floor`; empty if there is none. What is too
// thin to be hollow, such as a stem, is solid, and of several rooms only one counts: the one at an
// open outline's lip, or else the largest.
Profile profile_hollow(const Profile *outline, float wall, float floor, bool open);
