#include "image/exr.h"

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>

namespace {

using Names = std::vector<std::string>;

const char *const COLOR_SPACE = "colorInteropID";
const int LARGEST_WINDOW = 1 << 16; // a damaged header must not ask for gigabytes

class MemoryStream : public Imf::IStream {
  public:
    MemoryStream(const void *file, size_t file_size)
        : Imf::IStream(""), bytes(static_cast<const char *>(file)), size(file_size) {
    }
    bool read(char *out, int count) override {
        if (count < 0 || position > size || size_t(count) > size - position)
            throw std::runtime_error("the file ends early");
        std::copy_n(bytes + position, count, out);
        position += size_t(count);
        return position < size;
    }
    uint64_t tellg() override {
        return position;
    }
    void seekg(uint64_t to) override {
        position = to;
    }

  private:
    const char *bytes;
    uint64_t size, position = 0;
};

// The library wraps the cause in sentences about a file without a name.
bool fail(const std::exception &exception, ExrFailure *failure) {
    std::string reason = exception.what();
    size_t preamble = reason.rfind("\"\". ");
    reason.erase(0, preamble == std::string::npos ? 0 : preamble + 4);
    reason.erase(reason.find_last_not_of(". \n") + 1);
    std::snprintf(failure->reason, sizeof failure->reason, "%s", reason.c_str());
    return false;
}

Names layer_channels(const Imf::ChannelList &channels, const std::string &prefix) {
    auto has = [&](const char *name) { return channels.findChannel(prefix + name) != nullptr; };
    Names names;
    if (has("R") || has("G") || has("B") || has("RY"))
        names = {prefix + "R", prefix + "G", prefix + "B"};
    else if (has("Y"))
        names = {prefix + "Y"};
    if (!names.empty() && has("A"))
        names.push_back(prefix + "A");
    return names;
}

// The main layer, or else Blender's "Combined", the first with a colour, or a lone channel.
Names choose_channels(const Imf::ChannelList &channels) {
    std::set<std::string> layers;
    channels.layers(layers);
    Names prefixes = {""};
    for (const std::string &layer : layers)
        prefixes.insert(layer.find("Combined") == std::string::npos ? prefixes.end()
                                                                    : prefixes.begin() + 1,
                        layer + ".");
    for (const std::string &prefix : prefixes)
        if (Names names = layer_channels(channels, prefix); !names.empty())
            return names;
    auto first = channels.begin(), second = first;
    if (first == channels.end() || ++second != channels.end())
        throw std::runtime_error("it has no R, G, B or Y channel");
    return {first.name()};
}

ExrLayout layout_of(const Imf::Header &header, const Names &names) {
    Imath::V2i size = header.displayWindow().size();
    const auto *space = header.findTypedAttribute<Imf::StringAttribute>(COLOR_SPACE);
    ExrLayout layout = {size.x + 1L,
                        size.y + 1L,
                        int(names.size()),
                        space && space->value() == "data",
                        Imf::hasChromaticities(header),
                        {}};
    if (layout.has_chromaticities) {
        const Imf::Chromaticities &given = Imf::chromaticities(header);
        const Imath::V2f points[] = {given.red, given.green, given.blue, given.white};
        for (size_t i = 0; i < 4; i++)
            points[i].getValue(layout.chromaticities[2 * i], layout.chromaticities[2 * i + 1]);
    }
    return layout;
}

// Every row of the data window lands in `row`.
Imf::FrameBuffer row_buffer(const Names &names, float *row, int left) {
    Imf::FrameBuffer buffer;
    size_t stride = names.size() * sizeof(float);
    for (const std::string &name : names) {
        size_t origin = size_t(row++) - size_t(left) * stride;
        buffer.insert(name, Imf::Slice(Imf::FLOAT, reinterpret_cast<char *>(origin), stride, 0));
    }
    return buffer;
}

// Copies the part of each row that lies in the display window. The rest of that window is zero.
template <typename ReadRow>
void read_rows(const Imf::Header &header, long channels, float *pixels, ReadRow read_row) {
    const Imath::Box2i &data = header.dataWindow(), &shown = header.displayWindow();
    long stride = (shown.size().x + 1L) * channels;
    long left = std::max(data.min.x, shown.min.x), right = std::min(data.max.x, shown.max.x);
    if (data != shown)
        std::fill_n(pixels, stride * (shown.size().y + 1L), 0.0f);
    for (int y = std::max(data.min.y, shown.min.y);
         left <= right && y <= std::min(data.max.y, shown.max.y); y++)
        std::copy_n(read_row(y) + (left - data.min.x) * channels, (right - left + 1) * channels,
                    pixels + (y - shown.min.y) * stride + (left - shown.min.x) * channels);
}

void read_plain(Imf::InputFile &file, const Names &names, float *pixels) {
    const Imath::Box2i &data = file.header().dataWindow();
    std::vector<float> row(size_t(data.size().x + 1) * names.size());
    file.setFrameBuffer(row_buffer(names, row.data(), data.min.x));
    read_rows(file.header(), long(names.size()), pixels, [&](int y) {
        file.readPixels(y);
        return row.data();
    });
}

// Only the library's half-float interface rebuilds RGB from luminance and subsampled chroma.
void read_luminance_chroma(Imf::IStream &stream, size_t channels, float *pixels) {
    Imf::RgbaInputFile file(stream);
    std::vector<Imf::Rgba> halves(size_t(file.dataWindow().size().x + 1));
    std::vector<float> row(halves.size() * channels);
    size_t origin = size_t(halves.data()) - size_t(file.dataWindow().min.x) * sizeof(Imf::Rgba);
    file.setFrameBuffer(reinterpret_cast<Imf::Rgba *>(origin), 1, 0);
    read_rows(file.header(), long(channels), pixels, [&](int y) {
        file.readPixels(y);
        float *out = row.data();
        for (const Imf::Rgba &pixel : halves) {
            const float rgba[] = {pixel.r, pixel.g, pixel.b, pixel.a};
            out = std::copy_n(rgba, channels, out);
        }
        return row.data();
    });
}

void write_rows(Imf::OutputFile &file, const ExrSource &source, const Names &names) {
    std::vector<float> floats(size_t(source.layout.width) * 4);
    std::vector<half> halves(floats.size());
    char *row = source.half ? reinterpret_cast<char *>(halves.data())
                            : reinterpret_cast<char *>(floats.data());
    size_t sample = source.half ? sizeof(half) : sizeof(float);
    Imf::FrameBuffer buffer;
    for (size_t i = 0; i < names.size(); i++)
        buffer.insert(names[i], Imf::Slice(source.half ? Imf::HALF : Imf::FLOAT,
                                           row + (names[i] == "A" ? 3 : i) * sample, 4 * sample));
    file.setFrameBuffer(buffer);
    for (int y = 0; y < source.layout.height; y++) {
        source.fill_row(source.context, y, floats.data());
        for (size_t i = 0; source.half && i < floats.size(); i++)
            halves[i] = std::clamp(floats[i], -float(HALF_MAX), float(HALF_MAX));
        file.writePixels(1);
    }
}

} // namespace

bool exr_read(const void *bytes, size_t size, float *(*allocate)(void *context, const ExrLayout *),
              void *context, ExrFailure *failure) try {
    [[maybe_unused]] static const bool limited =
        (Imf::Header::setMaxImageSize(LARGEST_WINDOW, LARGEST_WINDOW),
         Imf::Header::setMaxTileSize(LARGEST_WINDOW, LARGEST_WINDOW), true);
    MemoryStream stream(bytes, size), again(bytes, size);
    Imf::InputFile file(stream);
    Names names = choose_channels(file.header().channels());
    ExrLayout layout = layout_of(file.header(), names);
    float *pixels = allocate(context, &layout);
    if (pixels && file.header().channels().findChannel("RY"))
        read_luminance_chroma(again, names.size(), pixels);
    else if (pixels)
        read_plain(file, names, pixels);
    return pixels != nullptr;
} catch (const std::exception &exception) {
    return fail(exception, failure);
}

bool exr_write(const ExrSource *source, ExrFailure *failure) try {
    const ExrLayout &layout = source->layout;
    Names names = layout.channels < 3 ? Names{"Y"} : Names{"R", "G", "B"};
    if (layout.channels % 2 == 0)
        names.emplace_back("A");
    Imf::Header header(int(layout.width), int(layout.height));
    header.compression() = Imf::ZIP_COMPRESSION;
    for (const std::string &name : names)
        header.channels().insert(name, Imf::Channel(source->half ? Imf::HALF : Imf::FLOAT));
    header.insert(COLOR_SPACE, Imf::StringAttribute(layout.data ? "data" : "lin_rec709_scene"));
    if (source->comment)
        Imf::addComments(header, source->comment);
    Imf::StdOSStream stream;
    {
        Imf::OutputFile file(stream, header); // its destructor writes the table of offsets
        write_rows(file, *source, names);
    }
    std::string bytes = stream.str();
    source->take_file(source->context, bytes.data(), bytes.size());
    return true;
} catch (const std::exception &exception) {
    return fail(exception, failure);
}
