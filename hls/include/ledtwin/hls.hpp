#pragma once

#include "ledtwin/hls/module.hpp"
#include "ledtwin/hls/sequence.hpp"
#include "ledtwin/hls/simulator.hpp"
#include "ledtwin/hls/value.hpp"
