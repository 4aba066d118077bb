local board, steps = {[0] = 4, 1, 6, 2, 9, 0, 7, 3, 8, 13, 5, 10, 12, 14, 15, 11}, {-1, 1, -4, 4}
local gain, best, nodes = 0, 0, 0
local function slide(from, hole)
  local tile = board[from]
  if tile == from then gain = gain - 1 end
  if tile == hole then gain = gain + 1 end
  board[hole], board[from] = tile, 0
end
local function search(left, hole, before)
  nodes = nodes + 1
  if gain > best then best = gain end
  if left == 0 then return end
  for move = 1, 4 do
    local from = hole + steps[move]
    if from >= 0 and from <= 15 and from ~= before and (move > 2 or from - from % 4 == hole - hole % 4) then
      slide(from, hole)
      search(left - 1, from, hole)
      slide(hole, from)
    end
  end
end
search(io.read("*n"), 5, -1)
print(string.format("?  %d  %d ", best, nodes))
