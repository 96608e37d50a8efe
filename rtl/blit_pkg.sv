/// The job format and the fixed sizes of docs/microarchitecture.md, and what travels between the units.
package blit_pkg;

  localparam int unsigned LineBytes = 256;
  localparam int unsigned LinesPerTile = 16;
  localparam int unsigned WriteBuffers = 4;
  localparam int unsigned BlockQueue = 32;
  localparam int unsigned JobSlots = 8;
  localparam int unsigned JobBits = 1408;  // The rest of a job's 256 bytes is for paths that the core lacks.
  localparam int unsigned IdBits = 11;
  localparam int unsigned Ports = 4;  // Of each lane into the source cache, 32 bits each.

  localparam logic [7:0] PathFill = 0;
  localparam logic [7:0] PathMerge = 1;
  localparam logic [7:0] PathFixed = 3;
  localparam logic [7:0] SamplingLinear = 1;
  localparam logic [7:0] SamplingMean = 2;
  localparam logic [7:0] SamplingSameSample = 3;
  localparam logic [7:0] EncodingSrgb = 1;

  typedef logic [2:0] slot_t;
  typedef logic [39:0] line_address_t;  // A byte address without its low eight bits.
  typedef logic [18:0] column_t;  // Also a row, or a pixel, or a place in the grid of lines.

  // Packed structs list their last byte first.
  typedef struct packed {
    logic [47:0] state_address;
    logic [7:0]  swap_bytes_log2;
    logic [7:0]  packed_bytes;
    logic [63:0] channels;      // Offset and width in bits of R, G, B and A.
    logic [7:0]  encoding;
    logic [7:0]  samples_log2;
    logic [7:0]  bytes_log2;
    logic [7:0]  layout;
    logic [31:0] stride_bytes;
    logic [63:0] address;
  } surface_t;

  typedef struct packed {
    logic [95:0] step;
    logic [95:0] start;
    logic [15:0] clamp_end;
    logic [15:0] clamp_begin;
    logic [15:0] written_end;
    logic [15:0] written_begin;
  } axis_t;

  typedef struct packed {
    logic [127:0] keep;
    logic [127:0] fill;
    logic [255:0] y;                  // An axis_t.
    logic [255:0] x;
    logic [255:0] destination;        // A surface_t.
    logic [255:0] source;
    logic [31:0]  reserved_high;
    logic [7:0]   block_height_log2;
    logic [7:0]   block_width_log2;
    logic [7:0]   tile_height_log2;
    logic [7:0]   tile_width_log2;
    logic [15:0]  reserved_low;
    logic [15:0]  byte_enables;
    logic [15:0]  wait_distance;
    logic [7:0]   sampling;
    logic [7:0]   path;
  } job_t;

  /// Boxes hold their last column and row.
  typedef struct packed {
    logic [2:0]  slot;
    logic [18:0] first_column;
    logic [18:0] last_column;
    logic [18:0] first_row;
    logic [18:0] last_row;
    logic [18:0] first_line_x;   // The footprint, in the source's grid of lines.
    logic [18:0] last_line_x;
    logic [18:0] first_line_y;
    logic [18:0] last_line_y;
    logic        has_source;
    logic        first_of_job;
    logic        first_of_tile;
    logic        last_of_tile;
    logic        last_of_job;
  } block_t;

  /// One clock of the pixel pipeline.
  typedef struct packed {
    logic [2:0]  slot;
    logic [1:0]  buffer;
    logic [18:0] column;         // Of lane 0.
    logic [18:0] last_column;    // Of the block: lanes beyond it are idle.
    logic [18:0] row;
    logic [1:0]  phase;          // Which four samples of a mean.
    logic        last_phase;
    logic        last_of_tile;
    logic        last_of_job;
  } group_t;

  typedef struct packed {
    logic [2:0]  slot;
    logic [18:0] column;  // The last place that the job writes in the tile.
    logic [18:0] row;
    logic        last_of_job;
  } tile_t;

  /// Ones in the low `log2` bits.
  function automatic logic [18:0] low_mask(input logic [4:0] log2);
    low_mask = ~(19'h7FFFF << log2);
  endfunction

endpackage
