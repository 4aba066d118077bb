local jumps, is_free, positions = {-21, -19, -12, -8, 8, 12, 19, 21}, {}, 0
local function mobility(square)
  local moves = 0
  for i = 1, 8 do moves = moves + is_free[square + jumps[i]] end
  return moves
end
local function search(depth, own, other, alpha, beta)
  positions = positions + 1
  if depth == 0 then return mobility(own) - mobility(other) end
  if alpha < -50 then alpha = -50 end
  for i = 1, 8 do
    local square = own + jumps[i]
    if is_free[square] == 1 then
      is_free[square] = 0
      local value = -search(depth - 1, other, square, -beta, -alpha)
      is_free[square] = 1
      if value > alpha then alpha = value end
    end
    if alpha >= beta then break end
  end
  return alpha
end
for square = 1, 99 do is_free[square] = 0 end
for y = 2, 7 do
  for x = 2, 7 do is_free[10 * y + x] = 1 end
end
is_free[33], is_free[66] = 0, 0
local value = search(io.read("*n"), 33, 66, -99, 99)
print(string.format("?  %d  %d ", value + 100, positions))
