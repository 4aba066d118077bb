local positions = {[0] = "r1bqkbnr/pppp1ppp/2n5/1B2p3/4P3/5N2/PPPP1PPP/RNBQK2R",
  "2r3k1/pp3pp1/4p2p/3n4/3P4/P4N1P/1P3PP1/2R3K1", "8/5k2/3p4/1p1Pp2p/pP2Pp1P/P4P1K/8/8"}
local values, board = {10, 30, 32, 50, 90, 0}, {}
local byte, abs, floor = string.byte, math.abs, math.floor
local function piece_for(letter)
  local side, kind = 1, 1
  if letter > 90 then side, letter = -1, letter - 32 end
  while byte("PNBRQK", kind) ~= letter do kind = kind + 1 end
  return side * kind
end
local function set_up(text)
  local square = 0
  for place = 1, #text do
    local letter = byte(text, place)
    if letter > 56 then
      board[square], square = piece_for(letter), square + 1
    elseif letter ~= 47 then
      for _ = 1, letter - 48 do board[square], square = 0, square + 1 end
    end
  end
end
local function weigh()
  local weight = 0
  for square = 0, 63 do
    local piece = board[square]
    if piece ~= 0 then weight = weight + (piece > 0 and 1 or -1) * (values[abs(piece)] + floor(square / 8)) end
  end
  return weight
end
local total = 0
for i = 1, io.read("*n") do
  set_up(positions[i % 3])
  total = total + abs(weigh())
end
print(string.format("?  %d ", total))
