#pragma once

#define VITRINE_VERSION "1.1.0"
