#include "formats/bytes/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <optional>

#include "formats/text/encoding.hpp"
#include "text/folding.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

/// One pass over an archive. It gives the bytes of the entry that it is at.
class ArchiveReader : public ByteSource {
 public:
  enum class Format { zip, compressed };

  ArchiveReader(std::shared_ptr<ByteSource> packed, Format format)
      : packed_(std::move(packed)), format_(format) {
    if (!archive_) throw std::bad_alloc();
    if (format == Format::zip) {
      packed_->seek(0, SEEK_SET);
      archive_read_support_format_zip_seekable(archive_.get());
      archive_read_set_seek_callback(archive_.get(), seek_packed);
    } else {
      archive_read_support_filter_bzip2(archive_.get());
      archive_read_support_filter_xz(archive_.get());
      archive_read_support_filter_zstd(archive_.get());
      archive_read_support_format_raw(archive_.get());
      archive_read_support_format_empty(archive_.get());
    }
    if (archive_read_open(archive_.get(), this, nullptr, read_packed, nullptr) != ARCHIVE_OK)
      fail();
    if (format == Format::compressed && archive_filter_count(archive_.get()) < 2) fail();
  }

  /// Moves to the next entry and returns its name. Nothing at the end.
  std::optional<std::string> next_entry() {
    const Utf8Locale for_names;
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF) {
      require_all_used();
      return {};
    }
    if (status < ARCHIVE_WARN) fail();
    is_encrypted_ = archive_entry_is_encrypted(entry) != 0;
    const char* name = archive_entry_pathname(entry);
    return as_utf8(name != nullptr ? name : "");
  }

  std::size_t read(char* bytes, std::size_t size) override {
    const la_ssize_t given = archive_read_data(archive_.get(), bytes, size);
    if (given < 0) fail();
    if (given == 0 && size > 0) require_all_used();
    return given;
  }

 private:
  std::size_t read_block() {
    const std::size_t size = packed_->read(block_.data(), block_.size());
    const std::size_t last = std::string_view(block_.data(), size).find_last_not_of('\0');
    if (last != std::string_view::npos)
      end_of_data_ = bytes_read_ + static_cast<std::int64_t>(last) + 1;
    bytes_read_ += static_cast<std::int64_t>(size);
    return size;
  }

  /// A file may hold several streams, and end in zeros. libarchive takes the damaged start of a
  /// later stream for the end of the file.
  void require_all_used() {
    if (format_ == Format::zip) return;
    const std::int64_t used = archive_filter_bytes(archive_.get(), -1);
    while (end_of_data_ <= used && read_block() > 0) continue;
    if (end_of_data_ > used)
      throw UnreadableBytes(
          fmt::format("the packed data is damaged after its first {} bytes", used));
  }

  // An exception must not pass through libarchive's C code, so it waits in thrown_.
  static la_ssize_t read_packed(archive* /*unused*/, void* reader, const void** block) {
    ArchiveReader& self = *static_cast<ArchiveReader*>(reader);
    try {
      *block = self.block_.data();
      return static_cast<la_ssize_t>(self.read_block());
    } catch (...) {
      self.thrown_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  static la_int64_t seek_packed(archive* /*unused*/, void* reader, la_int64_t offset, int whence) {
    const std::int64_t place = static_cast<ArchiveReader*>(reader)->packed_->seek(offset, whence);
    return place < 0 ? ARCHIVE_FATAL : place;
  }

  [[noreturn]] void fail() const {
    if (thrown_) std::rethrow_exception(thrown_);
    if (is_encrypted_) throw UnreadableBytes("the archive has a password; unpack it first");
    const char* cause = archive_error_string(archive_.get());
    if (cause != nullptr && std::string_view(cause).starts_with("Unsupported ZIP compression")) {
      const bool is_deflate64 = std::string_view(cause).find("64") != std::string_view::npos;
      throw UnreadableBytes(
          fmt::format("the archive is packed by a method that we lack, {}; unpack it first",
                      is_deflate64 ? "Deflate64" : in_quotes(as_utf8(cause))));
    }
    throw UnreadableBytes(fmt::format("the packed data is damaged or cut short{}",
                                      cause != nullptr ? ": " + in_quotes(as_utf8(cause)) : ""));
  }

  std::shared_ptr<ByteSource> packed_;
  Format format_;
  std::int64_t bytes_read_ = 0;
  std::int64_t end_of_data_ = 0;  // After the last byte so far that is not zero.
  std::string block_ = std::string(block_bytes, 0);
  std::exception_ptr thrown_;
  bool is_encrypted_ = false;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
};

Bytes kept_in_memory(ByteSource& source) {
  std::string all;
  std::string block(block_bytes, 0);
  while (const std::size_t size = source.read(block.data(), block.size())) {
    if (all.size() + size > most_kept_bytes) {
      throw UnreadableBytes(
          fmt::format("the limit for a zip archive in a pipe or in another archive is {} MiB; save "
                      "it as a file",
                      most_kept_bytes >> 20));
    }
    all.append(block, 0, size);
  }
  return byte_source(std::move(all));
}

}  // namespace

Bytes decompressed(Bytes packed) {
  auto reader =
      std::make_unique<ArchiveReader>(std::move(packed), ArchiveReader::Format::compressed);
  if (!reader->next_entry()) return byte_source(std::string());
  return reader;
}

ZipArchive::ZipArchive(Bytes packed, UnpackLimit limit) : limit_(std::move(limit)) {
  packed_ = packed->seek(0, SEEK_SET) == 0 ? std::move(packed) : kept_in_memory(*packed);
  constexpr std::size_t most_files = 10'000;
  ArchiveReader reader(packed_, ArchiveReader::Format::zip);
  while (const std::optional<std::string> name = reader.next_entry()) {
    if (!name->ends_with('/')) files_.push_back(*name);
    if (files_.size() > most_files)
      throw UnreadableBytes(fmt::format("the limit is {} files in an archive", most_files));
  }
}

const std::string* ZipArchive::find(std::string_view file) const {
  auto found = std::ranges::find(files_, file);
  if (found == files_.end()) found = std::ranges::find(files_, folded(file), folded);
  return found == files_.end() ? nullptr : &*found;
}

Bytes ZipArchive::open(std::string_view file) const {
  if (const std::string* stored = find(file)) file = *stored;
  auto reader = std::make_unique<ArchiveReader>(packed_, ArchiveReader::Format::zip);
  while (const std::optional<std::string> name = reader->next_entry()) {
    if (*name == file) return limit_.count_unpacked(std::move(reader));
  }
  throw UnreadableBytes(fmt::format("the archive lacks its part {}", in_quotes(file)));
}

}  // namespace airsched
