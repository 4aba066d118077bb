local area, height = 0, 0
local function side(level, across, up)
  if level == 0 then
    area = area + across * (height + up / 2)
    height = height + up
    return
  end
  across, up = across / 3, up / 3
  side(level - 1, across, up)
  side(level - 1, across / 2 - up * .866, up / 2 + across * .866)
  side(level - 1, across / 2 + up * .866, up / 2 - across * .866)
  side(level - 1, across, up)
end
side(io.read("*n"), 1000, 0)
print(string.format("?  %d ", math.floor(area)))
