/* Recurve's whole public API. status.h states the conventions. */
#ifndef RECURVE_RECURVE_H
#define RECURVE_RECURVE_H

#include "convert.h"
#include "font.h"
#include "outline.h"
#include "output.h"
#include "picture.h"
#include "refit.h"
#include "status.h"

#endif
