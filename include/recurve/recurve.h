/* Recurve's whole public API. status.h states the conventions. */
#ifndef RECURVE_RECURVE_H
#define RECURVE_RECURVE_H

#include "bezier.h"
#include "blend.h"
#include "color.h"
#include "convert.h"
#include "curve.h"
#include "curve_fit.h"
#include "diff.h"
#include "distance.h"
#include "font.h"
#include "format.h"
#include "inspect.h"
#include "note.h"
#include "outline.h"
#include "output.h"
#include "overlap.h"
#include "picture.h"
#include "points.h"
#include "polynomial.h"
#include "raster.h"
#include "refit.h"
#include "render.h"
#include "sheet.h"
#include "spline.h"
#include "status.h"
#include "surface.h"
#include "tailor.h"
#include "tex.h"
#include "version.h"

#endif
