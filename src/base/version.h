#pragma once

#define VITRINE_VERSION "1.0.0"
