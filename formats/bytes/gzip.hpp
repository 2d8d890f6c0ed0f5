#pragma once

#include "formats/bytes/byte_source.hpp"

namespace airsched {

/// Unpacks gzip as a stream. It goes through zlib, since libarchive does not verify gzip's
/// checksum.
Bytes gunzipped(Bytes packed);

}  // namespace airsched
